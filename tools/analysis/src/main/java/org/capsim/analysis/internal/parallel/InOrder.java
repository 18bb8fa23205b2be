package org.capsim.analysis.internal.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Computes values on several threads and hands them over in order, so that output never depends on timing. */
public final class InOrder {
    /** Far enough ahead that one slow value leaves no thread idle, and near enough that an interrupt loses little. */
    private static final int AHEAD_PER_THREAD = 32;

    private InOrder() {}

    /** Uses a thread for each core. */
    public static <T> void compute(int count, IntFunction<T> function, Consumer<T> consumer) {
        compute(count, Runtime.getRuntime().availableProcessors(), function, consumer);
    }

    /** Gives the consumer, on the calling thread, the value of each index. What either throws ends the work. */
    public static <T> void compute(int count, int threads, IntFunction<T> function, Consumer<T> consumer) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "capsim-run");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<Future<T>> pending = new ArrayDeque<>();
            int submitted = 0;
            for (int done = 0; done < count; done++) {
                while (submitted < count && pending.size() / AHEAD_PER_THREAD < threads) {
                    int index = submitted++;
                    pending.add(pool.submit(() -> function.apply(index)));
                }
                consumer.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for a run");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}
