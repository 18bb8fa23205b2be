package org.capsim.analysis.internal.change;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Experiment;

/**
 * What one KEY=VALUE does to an experiment.
 *
 * @param stage when it is applied, among others
 * @param files the files that it may read
 */
public record Effect(Stage stage, List<Path> files, UnaryOperator<Experiment> change) {
    /** Orders changes so that none undoes another. */
    public enum Stage {
        /** What others build on: a number needs its board, and a priority its policy. */
        FOUNDATION,
        DETAIL,
        /** What follows from other details, as a deadline follows its period. */
        DERIVED
    }
}
