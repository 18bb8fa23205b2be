package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.support.ProjectFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
    private static final Path EXAMPLE = Path.of("examples/plugin");
    private static final Pattern SAVE_AS = Pattern.compile("Save as `([^`]+)`:$");

    private final Page guide = Page.read(Path.of("docs/plugins.md"));

    @Test
    void theGuidesFilesAreTheExampleProject() {
        Map<Path, String> shown = guide.blocks().stream()
                .filter(block -> savedAs(block).isPresent())
                .collect(Collectors.toMap(block -> savedAs(block).orElseThrow(), Page.Block::text));
        Map<Path, String> shipped = ProjectFiles.endingIn("").stream()
                .filter(file -> file.startsWith(EXAMPLE))
                .collect(Collectors.toMap(EXAMPLE::relativize, ProjectFiles::read));

        assertThat(shown).isNotEmpty().containsExactlyInAnyOrderEntriesOf(shipped);
    }

    @Test
    @EnabledIfSystemProperty(
            named = "capsim.installed",
            matches = ".+",
            disabledReason = "needs the installed artifacts and the unpacked archive, which .ci/packaging provides")
    void theGuideWorksWordForWordInAnEmptyFolder(@TempDir Path folder) throws IOException {
        Path bin = Path.of(System.getProperty("capsim.installed"), "bin");
        Transcript transcript = new Transcript(guide, new Shell(folder, List.of(bin)));

        for (Page.Block block : guide.blocks()) {
            Optional<Path> file = savedAs(block).map(folder::resolve);
            if (file.isPresent()) {
                Files.createDirectories(file.get().getParent());
                Files.writeString(file.get(), block.text());
            } else if (block.language().equals("console")) {
                transcript.type(block);
            }
        }

        transcript.finish();
        assertThat(folder.resolve("target")).isDirectoryContaining("glob:**.jar");
    }

    private static Optional<Path> savedAs(Page.Block block) {
        Matcher instruction = SAVE_AS.matcher(block.lead());
        return instruction.find() ? Optional.of(Path.of(instruction.group(1))) : Optional.empty();
    }
}
