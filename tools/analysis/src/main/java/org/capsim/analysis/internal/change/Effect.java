package org.capsim.analysis.internal.change;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Experiment;
import org.capsim.api.board.Platform;

/**
 * What one KEY=VALUE does to an experiment.
 *
 * @param stage when it is applied, among others
 * @param ofBoard the same change as one of a board, if it is no more than that
 */
public record Effect(Stage stage, UnaryOperator<Experiment> change, Optional<UnaryOperator<Platform>> ofBoard) {
    Effect(Stage stage, UnaryOperator<Experiment> change) {
        this(stage, change, Optional.empty());
    }

    static Effect onBoard(Stage stage, UnaryOperator<Platform> change) {
        return new Effect(
                stage, experiment -> experiment.withBoard(change.apply(experiment.board())), Optional.of(change));
    }

    /** Orders changes so that none undoes another. */
    public enum Stage {
        /** What others build on: a number needs its board, and a priority its policy. */
        FOUNDATION,
        /** A board's own frequencies. */
        FREQUENCIES,
        /** What a board takes from another, which is only what it still lacks. */
        COMPLETION,
        DETAIL,
        /** What follows from other details, as a deadline follows its period, and a power its voltage. */
        DERIVED,
        /** A share of what the others have left. */
        SCALING
    }
}
