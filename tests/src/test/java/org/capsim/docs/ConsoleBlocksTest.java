package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each page's commands run in order, in a folder that looks like the project's root but has no {@code out} yet. */
class ConsoleBlocksTest {
    private static final Set<String> NOT_IN_A_FRESH_CLONE = Set.of("out", "target", "plugins");

    private final List<Path> links = new ArrayList<>();

    @TempDir
    private Path root;

    static Stream<Page> pages() {
        return Page.all().filter(page -> !page.isGuide());
    }

    @BeforeEach
    void linkToTheProject() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("").toAbsolutePath())) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (!NOT_IN_A_FRESH_CLONE.contains(name)) {
                    links.add(Files.createSymbolicLink(root.resolve(name), entry));
                }
            }
        }
    }

    @AfterEach
    void removeTheLinks() throws IOException {
        for (Path link : links) {
            Files.delete(link);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void commandsPrintWhatThePageShows(Page page) throws IOException {
        Transcript transcript = new Transcript(page, new ProjectTerminal(root));
        page.blocks().stream()
                .filter(block -> block.language().equals("console"))
                .forEach(transcript::type);
        transcript.finish();
    }

    @Test
    @DisabledIfSystemProperty(named = "docs.update", matches = "true")
    void outputThatIsNotTheRealOneFails() {
        assertThatThrownBy(() -> commandsPrintWhatThePageShows(pageOf("$ ./capsim --version | wc -l", "2")))
                .hasMessageContaining("shows other output");
    }

    @Test
    void aGapDoesNotHideAFailure() {
        assertThatThrownBy(() -> commandsPrintWhatThePageShows(pageOf("$ ./capsim no-such-command", "...")))
                .hasMessageContaining("exit status 2");
    }

    private Page pageOf(String command, String output) {
        return new Page(root.resolve("page.md"), List.of("```console", command, output, "```"));
    }
}
