package org.capsim.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
    private static final List<String> KNOWN = List.of("run", "runtime", "util_min", "util_max");

    @Test
    void aSlipFindsTheNearestWord() {
        assertThat(Suggestions.nearest("rnu", KNOWN)).contains("run");
        assertThat(Suggestions.nearest("UTIL-MAX", KNOWN)).contains("util_max");
        assertThat(Suggestions.cure("runtme", KNOWN)).isEqualTo("did you mean 'runtime'?");
    }

    @Test
    void aDistantWordGetsTheListInsteadOfAGuess() {
        assertThat(Suggestions.nearest("comment", KNOWN)).isEmpty();
        assertThat(Suggestions.cure("x", KNOWN)).isEqualTo("use one of run, runtime, util_min, util_max");
    }
}
