package org.capsim.cli;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.capsim.analysis.Keys;
import org.capsim.formats.Platforms;

/** The words that the shell completes. Each list is worked out only when it is asked for. picocli
 * keeps one list for each {@code paramLabel}, so options with different lists need different labels.
 */
abstract class Candidates implements Iterable<String> {
    private final Supplier<Stream<String>> words;

    private Candidates(Supplier<Stream<String>> words) {
        this.words = words;
    }

    private Candidates(String key) {
        this(() -> Keys.of(new PluginOptions().load(List.of())).find(key).orElseThrow().choices().stream());
    }

    @Override
    public Iterator<String> iterator() {
        return words.get().iterator();
    }

    static final class Boards extends Candidates {
        Boards() {
            super(() -> Platforms.bundledNames().stream());
        }
    }

    static final class Kernels extends Candidates {
        Kernels() {
            super("kernel");
        }
    }

    static final class Architectures extends Candidates {
        Architectures() {
            super("arch");
        }
    }

    static final class Governors extends Candidates {
        Governors() {
            super("governor");
        }
    }

    static final class IdleGovernors extends Candidates {
        IdleGovernors() {
            super("cpuidle");
        }
    }
}
