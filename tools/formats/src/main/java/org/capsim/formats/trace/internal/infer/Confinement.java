package org.capsim.formats.trace.internal.infer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.infer.Misfits.Stretch;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * The CPUs that threads were kept to. That a thread stayed on some CPUs proves nothing, since the scheduler may have
 * chosen so, and a what-if must be free to choose otherwise. So each rule asks for a further sign.
 */
public final class Confinement implements Affinities {
    private static final Pattern PER_CPU_THREAD =
            Pattern.compile("(?:ksoftirqd|cpuhp|rcuc|irq_work|kworker)/(\\d{1,4})(?::.*)?");

    /** The balancer moves a misfit within a tick or two, so a thread that stays one for this long cannot be moved. */
    private static final long LONG_MISFIT_NS = 20_000_000;

    /** A vendor's kernel may just be slow to move a misfit, so it takes more to overrule what a thread did elsewhere. */
    private static final long LONG_TEMPORARY_MISFIT_NS = 100_000_000;

    /** The times for which a thread was kept to some CPUs. */
    private record TemporaryAffinity(CpuSet cpus, List<Stretch> stretches) {
        boolean covers(Slice slice) {
            return stretches.stream().anyMatch(stretch -> stretch.covers(slice));
        }
    }

    private final Evidence evidence;
    private final Speeds speeds;
    private final Assumptions assumptions;
    private final Map<TracedThread, CpuSet> ofThread = new HashMap<>();
    private final Map<TracedThread, TemporaryAffinity> temporaryOfThread = new HashMap<>();

    private Confinement(Evidence evidence, Assumptions assumptions) {
        this.evidence = evidence;
        this.speeds = evidence.speeds();
        this.assumptions = assumptions;
    }

    public static Affinities infer(Evidence evidence, AndroidRoles roles, Assumptions assumptions) {
        List<TracedThread> threads = evidence.threads();
        Confinement confinement = new Confinement(evidence, assumptions);
        Map<Integer, List<TracedThread>> processes = threads.stream()
                .collect(Collectors.groupingBy(TracedThread::process, LinkedHashMap::new, Collectors.toList()));
        confinement.findPerCpuThreads(threads);
        confinement.findForegroundCpuset(
                threads.stream().filter(roles::isForeground).toList());
        processes.values().forEach(confinement::findMisfitsLeftInPlace);
        threads.forEach(confinement::findTemporaryConfinement);
        return confinement;
    }

    @Override
    public Optional<CpuSet> of(TracedThread thread) {
        return Optional.ofNullable(ofThread.get(thread));
    }

    @Override
    public Optional<CpuSet> of(TracedThread thread, Slice slice) {
        return Optional.ofNullable(temporaryOfThread.get(thread))
                .filter(affinity -> affinity.covers(slice))
                .map(TemporaryAffinity::cpus);
    }

    /** The kernel binds some of its threads to the CPU in their name. */
    private void findPerCpuThreads(List<TracedThread> threads) {
        for (TracedThread thread : threads) {
            Matcher name = PER_CPU_THREAD.matcher(thread.name());
            int cpu = name.matches() ? Integer.parseInt(name.group(1)) : -1;
            if (cpu >= 0 && thread.slices().allMatch(slice -> slice.cpu() == cpu)) {
                ofThread.put(thread, CpuSet.of(cpu));
            }
        }
        if (!ofThread.isEmpty()) {
            assumptions.add(
                    "the kernel's threads that bear a CPU's number are bound to it (" + ofThread.size() + " of them)");
        }
    }

    /** Some phones keep their biggest CPUs for the top app. The threads that Android starts in the foreground's cpuset are never seen to move there. */
    private void findForegroundCpuset(List<TracedThread> members) {
        int capacity = highestCapacity(members.stream().flatMap(TracedThread::slices));
        if (capacity > speeds.capacity(0)
                && evidence.hasRoomAbove(capacity)
                && members.stream().flatMap(TracedThread::slices).count() >= Groups.FEWEST_SLICES) {
            members.forEach(member -> ofThread.put(member, evidence.cpusUpTo(capacity)));
            assumptions.add("system_server is confined to "
                    + evidence.cpusUpTo(capacity).inWords()
                    + ", the foreground's cpuset, as it never ran on a bigger one");
        }
    }

    /** A thread that outgrew its CPU and never got a bigger one was confined; so was its process, if all of it stayed. */
    private void findMisfitsLeftInPlace(List<TracedThread> process) {
        for (TracedThread thread : process) {
            int capacity = highestCapacity(thread.slices());
            if (ofThread.containsKey(thread) || !evidence.hasRoomAbove(capacity)) {
                continue;
            }
            long misfitNs = Misfits.of(thread, capacity, LONG_MISFIT_NS, speeds).stream()
                    .mapToLong(Stretch::tooBigNs)
                    .sum();
            if (misfitNs > 0) {
                boolean withOthers = process.size() > 1
                        && highestCapacity(process.stream().flatMap(TracedThread::slices)) == capacity;
                CpuSet cpus = evidence.cpusUpTo(capacity);
                (withOthers ? process : List.of(thread)).forEach(member -> ofThread.putIfAbsent(member, cpus));
                assumptions.add(Messages.quote(thread.name()) + (withOthers ? " and its process are" : " is")
                        + " confined to " + cpus.inWords() + ", as it stayed there for "
                        + Messages.seconds(misfitNs) + " while it was too big for them");
            }
        }
    }

    /** A thread that did get a bigger CPU at other times was confined while it was left too small a one for long. */
    private void findTemporaryConfinement(TracedThread thread) {
        if (thread.cpuNs() < LONG_TEMPORARY_MISFIT_NS) {
            return;
        }
        int highest = highestCapacity(thread.slices());
        int[] lower = thread.slices()
                .mapToInt(slice -> speeds.capacity(slice.cpu()))
                .filter(capacity -> capacity < highest)
                .distinct()
                .sorted()
                .filter(evidence::hasRoomAbove)
                .toArray();
        for (int capacity : lower) {
            List<Stretch> stretches = Misfits.of(thread, capacity, LONG_TEMPORARY_MISFIT_NS, speeds);
            if (!stretches.isEmpty()) {
                temporaryOfThread.put(thread, new TemporaryAffinity(evidence.cpusUpTo(capacity), stretches));
                assumptions.add(Messages.quote(thread.name()) + " is confined to "
                        + evidence.cpusUpTo(capacity).inWords()
                        + " for a part of its life, as it stayed there for "
                        + Messages.seconds(
                                stretches.stream().mapToLong(Stretch::tooBigNs).sum())
                        + " while it was too big for them");
                return;
            }
        }
    }

    private int highestCapacity(Stream<Slice> slices) {
        return slices.mapToInt(slice -> speeds.capacity(slice.cpu())).max().orElse(Capacity.SCALE);
    }
}
