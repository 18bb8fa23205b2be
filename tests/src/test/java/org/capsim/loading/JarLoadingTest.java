package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.api.plugin.CapsimPlugin.API_LEVEL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.kernel.Plugins;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JarLoadingTest {
    private static final String LIBRARY = "sample/Library.class";

    @TempDir
    private Path folder;

    @Test
    void aJarIsListedWithItsOrigin() throws IOException {
        PluginJar.named(folder, "mine").writeTo(folder.resolve("my plugins/a #1.jar"));

        Command listed = Command.in(folder, List.of("plugins", "--plugin", "my plugins/a #1.jar"));

        assertThat(listed.succeeded().out())
                .contains("mine (", "my plugins/a #1.jar)", "sched-cfs (built in)", "wake-placement=linux (default)");
    }

    @Test
    void twoPluginsMayBringDifferentClassesOfOneName() throws IOException {
        PluginJar.named(folder, "second").writeTo(folder.resolve("plugins/b.jar"));
        PluginJar.named(folder, "first").writeTo(folder.resolve("plugins/a.JAR"));
        Files.writeString(folder.resolve("plugins/README.txt"), "not a plugin");
        Files.writeString(folder.resolve("plugins/._a.jar"), "what macOS leaves behind");

        assertThat(added(Plugins.builtIn().withFolder(folder.resolve("plugins"))))
                .containsExactly("first", "second");
    }

    @Test
    void theJarsOfASubfolderAreOnePlugin() throws IOException {
        PluginJar.named(folder, "split").without(LIBRARY).writeTo(folder.resolve("plugins/split/plugin.jar"));
        PluginJar.named(folder, "split")
                .without(PluginJar.ENTRY_POINT)
                .without(PluginJar.SERVICE_FILE)
                .writeTo(folder.resolve("plugins/split/library.jar"));

        assertThat(added(Plugins.builtIn().withFolder(folder.resolve("plugins"))))
                .containsExactly("split");
    }

    @Test
    void aCopyOfTheApiInsideTheJarIsIgnored() throws IOException {
        PluginJar shaded = PluginJar.named(folder, "shaded");
        try (InputStream api = CapsimPlugin.class.getResourceAsStream("CapsimPlugin.class")) {
            shaded.entries.put("org/capsim/api/plugin/CapsimPlugin.class", api.readAllBytes());
        }

        assertThat(added(Plugins.builtIn().withJar(shaded.writeTo(jar())))).containsExactly("shaded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.capsim.kernel.Simulation", "com.google.common.base.Joiner", "picocli.CommandLine"})
    void aPluginSeesNothingOfCapsimButTheApi(String hidden) throws IOException {
        new PluginJar(folder, hidden + ".class.getSimpleName()", API_LEVEL, "").writeTo(jar());

        assertRefused("needs " + hidden, "sees only capsim's API");
    }

    @Test
    void aJarWithoutAProviderIsRefused() throws IOException {
        PluginJar.named(folder, "mine").without(PluginJar.SERVICE_FILE).writeTo(jar());

        assertRefused("holds no plugin", PluginJar.SERVICE_FILE);
    }

    @Test
    void aProviderThatIsNotInTheJarIsNamed() throws IOException {
        PluginJar.named(folder, "mine").without(PluginJar.ENTRY_POINT).writeTo(jar());

        assertRefused("sample.Entry not found");
    }

    @Test
    void aPluginForANewerApiIsRefused() throws IOException {
        new PluginJar(folder, "\"future\"", API_LEVEL + 1, "").writeTo(jar());

        assertRefused("built for API level " + (API_LEVEL + 1), "upgrade capsim");
    }

    @Test
    void aPluginForANewerJavaIsRefused() throws IOException {
        PluginJar future = PluginJar.named(folder, "future");
        int majorVersionByte = 7;
        future.entries.get(PluginJar.ENTRY_POINT)[majorVersionByte] = 120;
        future.writeTo(jar());

        assertRefused("newer Java", "--release 17");
    }

    @Test
    void anEntryPointThatThrowsIsNamed() throws IOException {
        String library = "static String name() { throw new IllegalStateException(\"no name\\nyet\"); }";
        new PluginJar(folder, "Library.name()", API_LEVEL, library).writeTo(jar());

        assertRefused("sample.Entry", "IllegalStateException: no name");
    }

    @Test
    void aFaultDuringARunIsTracedThroughThePluginsLibrary() throws IOException {
        String governor = """
                public java.util.List<org.capsim.api.plugin.Extension<?>> extensions() {
                    return java.util.List.of(org.capsim.api.plugin.ExtensionPoint.GOVERNOR.offer("odd", Odd.class, ""));
                }
                static class Odd implements org.capsim.api.cpufreq.Governor {
                    public void limitsChanged(org.capsim.api.cpufreq.CpuClock clock) { clock.set(Library.khz(0)); }
                }
                """;
        new PluginJar(folder, "\"mine\"", API_LEVEL, "static int khz(int ns) { return 1 / ns; }", governor)
                .writeTo(jar());
        String workload =
                Path.of("examples/plugin/frames.json").toAbsolutePath().toString();

        assertFails(
                List.of("run", workload, "--platform", "rk3399", "--governor", "odd", "--plugin", "plugin.jar"),
                "governor 'odd' of plugin 'mine' (plugin.jar) failed in limitsChanged() at the start",
                "/ by zero (Library.java:1)");
    }

    @Test
    void aTakenNameIsRefusedWithBothOrigins() throws IOException {
        PluginJar.named(folder, "sched-cfs").writeTo(jar());

        assertRefused("name 'sched-cfs' is taken", "(built in)");
    }

    @Test
    void aFileThatIsNoJarIsRefused() throws IOException {
        Files.writeString(jar(), "<html>404</html>");

        assertRefused("cannot be read as a jar");
    }

    @Test
    void aMissingJarOrFolderIsBadInput() {
        assertThatThrownBy(() -> Plugins.builtIn().withJar(jar()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plugin.jar: no such file");
        assertThatThrownBy(() -> Plugins.builtIn().withFolder(folder.resolve("none")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none: not a readable folder");
    }

    private Path jar() {
        return folder.resolve("plugin.jar");
    }

    private void assertRefused(String... words) {
        assertFails(List.of("plugins", "--plugin", "plugin.jar"), words);
    }

    private void assertFails(List<String> command, String... words) {
        Command ended = Command.in(folder, command);

        assertThat(ended.err()).hasLineCount(1).contains("plugin.jar").contains(words);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.status()).isEqualTo(3);
    }

    private static List<String> added(Plugins plugins) {
        return plugins.list().stream()
                .filter(plugin -> !plugin.origin().equals("built in"))
                .map(Plugins.Description::name)
                .toList();
    }
}
