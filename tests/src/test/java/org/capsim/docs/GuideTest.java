package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.support.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
    private static final Path EXAMPLE = Path.of("examples/plugin");

    private final Page guide = Page.read(Path.of("docs/plugins.md"));

    @Test
    @EnabledIfSystemProperty(
            named = "capsim.installed",
            matches = ".+",
            disabledReason = "needs the installed artifacts and the unpacked archive, which .ci/packaging provides")
    void theGuideWorksWordForWordInACopyOfTheExample(@TempDir Path folder) throws IOException {
        Path bin = Path.of(System.getProperty("capsim.installed"), "bin");
        Transcript transcript = new Transcript(guide, new Shell(folder, List.of(bin)));

        for (Path file : ProjectFiles.endingIn("")) {
            if (file.startsWith(EXAMPLE)) {
                Path copy = folder.resolve(EXAMPLE.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        guide.blocks().stream()
                .filter(block -> block.language().equals("console"))
                .forEach(transcript::type);

        transcript.finish();
        assertThat(folder.resolve("target")).isDirectoryContaining("glob:**.jar");
    }
}
