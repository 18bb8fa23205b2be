package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.capsim.support.ProjectFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Java and JSON in the docs are quotations from files that are compiled or run: an example or a test. Layout does not
 * count, and a line of {@code ...} or {@code // ...} leaves something out.
 */
class SourceBlocksTest {
    private static final List<String> SOURCES = Stream.of(".java", ".json")
            .flatMap(ending -> ProjectFiles.endingIn(ending).stream())
            .map(file -> withoutLayout(ProjectFiles.read(file)))
            .toList();

    static Stream<Arguments> blocks() {
        return Page.all()
                .flatMap(page -> page.blocks().stream()
                        .filter(block -> Set.of("java", "json", "jsonc").contains(block.language()))
                        .map(block -> arguments(page + ":" + block.firstLine(), block.text())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("blocks")
    void theBlockIsTakenFromAFileOfTheProject(String place, String text) {
        List<String> pieces = Stream.of(text.split("(?m)^\\s*(// )?\\.\\.\\.$", -1))
                .map(SourceBlocksTest::withoutLayout)
                .toList();

        assertThat(SOURCES.stream().anyMatch(source -> holdsInOrder(source, pieces)))
                .as("%s: no example or test holds\n%s", place, text)
                .isTrue();
    }

    private static boolean holdsInOrder(String source, List<String> pieces) {
        int from = 0;
        for (String piece : pieces) {
            int at = source.indexOf(piece, from);
            if (at < 0) {
                return false;
            }
            from = at + piece.length();
        }
        return true;
    }

    private static String withoutLayout(String text) {
        return text.replaceAll("\\s+", "");
    }
}
