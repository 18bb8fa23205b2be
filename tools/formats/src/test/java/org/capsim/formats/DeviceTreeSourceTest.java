package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.capsim.api.InputException;
import org.capsim.formats.internal.devicetree.Dtc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class DeviceTreeSourceTest {
    private static final String CPUS = "/ { cpus { #address-cells = <1>; cpu@0 { }; cpu@1 { }; }; };\n";

    @TempDir
    Path folder;

    static boolean dtcIsInstalled() {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(place -> Files.isExecutable(Path.of(place, "dtc")));
    }

    @Test
    @EnabledIf(value = "dtcIsInstalled", disabledReason = "dtc is not installed")
    void sourceInAnyEncodingIsCompiledWithTheFilesThatItIncludes() throws IOException {
        Files.writeString(folder.resolve("soc.dtsi"), CPUS);
        Path source = Files.writeString(folder.resolve("-b o.dts"), "/dts-v1/;\r\n/include/ \"soc.dtsi\"\r\n", UTF_16);

        assertThat(Platforms.read(source).cpus()).hasSize(2);
    }

    @Test
    @EnabledIf(value = "dtcIsInstalled", disabledReason = "dtc is not installed")
    void aSyntaxErrorComesWithItsLine() {
        refused("/dts-v1/;\n/ {\n oops\n};", "board.dts:4");
    }

    @Test
    void aPreprocessorDirectiveGetsTheCommandThatHandlesIt() {
        refused(
                "/dts-v1/;\n#include <dt-bindings/gpio/gpio.h>\n" + CPUS,
                "board.dts:2: #include needs the C preprocessor");
    }

    @Test
    void anIncludeFileIsNoBoard() {
        refused(CPUS, "is only part of a tree");
    }

    @Test
    void withoutDtcTheMessageSaysWhatToInstall() {
        Dtc missing = new Dtc(folder.resolve("dtc").toString());

        assertThatThrownBy(() -> missing.compile(folder.resolve("board.dts"), "/dts-v1/;\n" + CPUS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("install device-tree-compiler");
    }

    private void refused(String source, String message) {
        assertThatThrownBy(() -> Platforms.read(Files.writeString(folder.resolve("board.dts"), source)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
