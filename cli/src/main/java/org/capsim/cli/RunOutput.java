package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.capsim.api.event.SimulationListener;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;

/**
 * Something that {@code capsim run} makes from one run.
 *
 * @param observe adds the listeners that it needs, before the run
 * @param finish completes it, after the run
 */
record RunOutput(UnaryOperator<Simulation> observe, Consumer<Result> finish) {
    static RunOutput streamedBy(SimulationListener writer) {
        return new RunOutput(simulation -> simulation.listener(writer), result -> {});
    }

    static RunOutput text(OutputStream file, Function<Result, String> content) {
        return new RunOutput(simulation -> simulation, result -> {
            try {
                file.write(content.apply(result).getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
