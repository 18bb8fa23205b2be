package org.capsim.formats.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.capsim.api.InputException;
import org.capsim.api.arch.DmipsCapacity;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;

/** What every board reader owes any input: a refusal in one line, or a board that has capacities and can be exported. */
final class BoardOracle {
    static final String SOURCE = "fuzz";

    private BoardOracle() {}

    static void check(Supplier<Platform> reader) {
        Platform board;
        try {
            board = reader.get();
        } catch (InputException refusal) {
            // One of several trees in an image is named by its number.
            assertThat(refusal.getMessage())
                    .containsPattern("^" + SOURCE + "(#\\d+)?:")
                    .doesNotContain("\n");
            return;
        }
        assertThat(board.notes()).noneMatch(note -> note.contains("\n"));
        assertThat(board.allCpus().stream().map(new DmipsCapacity(board)::of).max())
                .hasValue(1024);
        assertThat(Platforms.parse(Platforms.toJson(board), SOURCE)).isEqualTo(board);
    }
}
