package org.capsim.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.capsim.internal.io.InputProtection;
import org.jspecify.annotations.Nullable;

/**
 * A set of output files that appear together and complete, or not at all. What is written goes to hidden drafts beside
 * the targets, which {@link #commit} renames. Closing without a commit, or a Ctrl-C, removes the drafts and the folders
 * made for them, and earlier results stay as they were.
 *
 * <pre>{@code
 * try (OutputFiles files = OutputFiles.protecting(List.of(workloadFile))) {
 *     files.write(folder.resolve("summary.json"), json);
 *     files.commit();
 * }
 * }</pre>
 *
 * <p>Every failure, in the streams too, is an {@link InputException} that names the target. Any number of files may be
 * open, from any thread; only a few hold a file descriptor at a time.
 */
public final class OutputFiles implements AutoCloseable {
    private static final int MAX_DESCRIPTORS = 64;

    private final List<Path> inputs;
    private final Map<Path, Draft> drafts = new LinkedHashMap<>();
    private final Deque<Draft> holdingDescriptors = new ArrayDeque<>();
    private final Deque<Path> foldersMade = new ArrayDeque<>();
    private final List<Writer> writers = new ArrayList<>();
    private final Thread onExit = new Thread(this::discard, "discard-drafts");
    private final Map<Path, Consumer<String>> editable = new LinkedHashMap<>();
    private boolean over;

    private OutputFiles(Collection<Path> inputs) {
        this.inputs = List.copyOf(inputs);
    }

    /** Starts a set of files, none of which may be one of the inputs, under whatever name. */
    public static OutputFiles protecting(Collection<Path> inputs) {
        OutputFiles files = new OutputFiles(inputs);
        Runtime.getRuntime().addShutdownHook(files.onExit);
        return files;
    }

    /** Adds a file with the given text, in UTF-8. */
    public void write(Path target, String text) {
        Draft draft = add(target);
        byte[] bytes = text.getBytes(UTF_8);
        append(draft, bytes, 0, bytes.length);
    }

    /** Adds a text file, in UTF-8. The writer is buffered; {@link #commit} closes it. */
    public synchronized Writer writer(Path target) {
        Writer writer = new BufferedWriter(new OutputStreamWriter(stream(target), UTF_8));
        writers.add(writer);
        return writer;
    }

    /** Adds a file, making its folder if need be. The stream is not buffered and need not be closed. */
    public OutputStream stream(Path target) {
        Draft draft = add(target);
        return new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                append(draft, bytes, offset, length);
            }
        };
    }

    /**
     * Marks a target as a file that users edit. If it exists with other content, {@link #commit} keeps that beside it
     * as {@code NAME.~N~}, and says so.
     *
     * @return the target
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public synchronized Path editable(Path target, Consumer<String> notice) {
        editable.put(target, notice);
        return target;
    }

    /** Puts every file in its place. */
    public synchronized void commit() {
        checkNotOver();
        for (Writer writer : writers) {
            try {
                writer.close();
            } catch (IOException e) {
                throw new IllegalStateException("the streams under the writers throw no IOException", e);
            }
        }
        // A disk may say that it is full only on close, so nothing is renamed until all are closed.
        drafts.values().forEach(Draft::finish);
        drafts.values()
                .forEach(draft ->
                        Optional.ofNullable(editable.get(draft.target())).ifPresent(draft::keepEarlier));
        drafts.values().forEach(Draft::publish);
        over = true;
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook will find nothing left to do.
        }
    }

    private synchronized Draft add(Path target) {
        checkNotOver();
        try {
            makeFolder(target.toAbsolutePath().getParent());
            InputProtection.check(target, InputFiles.name(target), inputs);
            Path destination = Draft.destination(target);
            if (drafts.containsKey(destination)) {
                throw new InputException(InputFiles.name(target) + ": two outputs would go to this file; rename one");
            }
            Draft draft = Draft.of(target, destination);
            drafts.put(destination, draft);
            return draft;
        } catch (IOException e) {
            throw Draft.unwritable(target, Messages.reason(e));
        }
    }

    private void makeFolder(@Nullable Path folder) throws IOException {
        if (folder == null || Files.isDirectory(folder)) {
            return;
        }
        makeFolder(folder.getParent());
        // Unlike createDirectory, this is content if another process has just made the folder.
        Files.createDirectories(folder);
        foldersMade.push(folder);
    }

    private synchronized void append(Draft draft, byte[] bytes, int offset, int length) {
        checkNotOver();
        if (!draft.isOpen()) {
            if (holdingDescriptors.size() == MAX_DESCRIPTORS) {
                holdingDescriptors.remove().release();
            }
            holdingDescriptors.add(draft);
        }
        draft.append(bytes, offset, length);
    }

    private void checkNotOver() {
        if (over) {
            throw new InputException("the output was closed or interrupted, and nothing more is written");
        }
    }

    private synchronized void discard() {
        if (!over) {
            over = true;
            drafts.values().forEach(Draft::discard);
            foldersMade.forEach(Draft::removeIfPossible);
        }
    }
}
