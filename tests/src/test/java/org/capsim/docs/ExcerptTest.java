package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcerptTest {
    @ParameterizedTest
    @CsvSource({
        "a b c, true", "a ..., true", "... c, true", "a ... b c, true", "... b ..., true", "..., true",
        "a b, false", "b ..., false", "... b, false", "... c ... a ..., false", "a b ... b c, false", "a x c, false"
    })
    void aGapStandsForAnyLinesAndAllElseMustBeThere(String shown, boolean matches) {
        assertThat(new Excerpt(List.of(shown.split(" "))).matches(List.of("a", "b", "c")))
                .isEqualTo(matches);
    }

    @Test
    void refreshingKeepsTheGapsAndTakesTheNewFigures() {
        Excerpt shown = new Excerpt(List.of("ran 1 s", "...", "render 25 ms", "...", "energy 7 mJ"));

        List<String> fresh =
                shown.refreshedFrom(List.of("ran 2 s", "audio 25 ms", "render 31 ms", "input 1 ms", "energy 9 mJ"));

        assertThat(fresh).containsExactly("ran 2 s", "...", "render 31 ms", "...", "energy 9 mJ");
    }
}
