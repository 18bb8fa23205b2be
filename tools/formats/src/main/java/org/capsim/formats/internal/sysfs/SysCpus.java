package org.capsim.formats.internal.sysfs;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.formats.internal.sysfs.SysPolicies.Policy;
import org.capsim.formats.internal.text.Messages;

/** Which of a machine's CPUs a copy of /sys describes. Numbers here are the machine's own. */
final class SysCpus {
    private final SysFiles files;
    private final SysPolicies policies;
    private final CpuSet present;
    private final CpuSet online;
    private final CpuSet described;
    private final CpuSet onBoard;

    SysCpus(SysFiles files, SysPolicies policies) {
        this.files = files;
        this.policies = policies;
        CpuSet withFolder = CpuSet.of(files.below("cpu").stream()
                .filter(number -> number.matches("\\d+"))
                .mapToInt(number -> files.number("cpu" + number, number, 0, CpuSet.MAX_CPUS - 1))
                .toArray());
        present = withFolder.or(files.cpus("present").orElse(CpuSet.EMPTY));
        online = where(
                withFolder,
                cpu -> !files.text(folder(cpu) + "online").orElse("1").equals("0")
                        && (!files.below(folder(cpu) + "topology/").isEmpty()
                                || ownCapacity(cpu).isPresent()));
        if (online.isEmpty()) {
            throw files.error("holds no cpu0/topology or cpu0/cpu_capacity; give a copy of /sys/devices/system/cpu,"
                    + " such as capture-board.sh makes");
        }
        CpuSet onOnlineClocks = online.stream()
                .mapToObj(policies::of)
                .flatMap(Optional::stream)
                .map(Policy::cpus)
                .reduce(online, CpuSet::or);
        described = onOnlineClocks.or(where(present, cpu -> ownCapacity(cpu).isPresent()));
        onBoard = lacksTheLargest() ? described.or(present) : described;
    }

    /** Returns the CPUs of the board. */
    CpuSet onBoard() {
        return onBoard;
    }

    CpuSet offline() {
        return onBoard.without(online);
    }

    /** Returns the board's numbers for CPUs. Those of which nothing is known are left out, and later ones move down. */
    CpuSet renumbered(CpuSet ofMachine) {
        return CpuSet.of(ofMachine.and(onBoard).stream().map(onBoard::indexFrom).toArray());
    }

    /** Returns the folder that describes a CPU: an offline one has none, and takes that of another on its clock. */
    String folderDescribing(int cpu) {
        CpuSet alike = policies.of(cpu).map(Policy::cpus).orElse(CpuSet.EMPTY).and(online);
        return folder(online.contains(cpu) || alike.isEmpty() ? cpu : alike.get(0));
    }

    Optional<Integer> capacity(int cpu) {
        return described.contains(cpu) ? capacityIn(folderDescribing(cpu)) : Optional.of(Capacity.SCALE);
    }

    void noteOfflineCpus(Consumer<String> note) {
        CpuSet likeOthers = described.without(online);
        if (!likeOthers.isEmpty()) {
            note.accept(Messages.cpus(
                    likeOthers,
                    " was offline, and is taken to be like the others on its clock",
                    " were offline, and are taken to be like the others on their clock"));
        }
        CpuSet unknown = onBoard.without(described);
        if (!unknown.isEmpty()) {
            note.accept(Messages.cpus(
                            unknown,
                            " is present but was offline, so nothing is known of it; as no other has a"
                                    + " cpu_capacity of 1024, it is taken to have that",
                            " are present but were offline, so nothing is known of them; as no other has a"
                                    + " cpu_capacity of 1024, they are taken to have it")
                    + "; add --offline " + offline() + " to run as captured");
        }
        int last = onBoard.get(onBoard.size() - 1);
        CpuSet gaps = CpuSet.range(0, last).without(onBoard);
        CpuSet leftOut = gaps.or(present.without(onBoard));
        if (!leftOut.isEmpty()) {
            boolean one = leftOut.size() == 1;
            String stillPresent = one ? ", though it is present" : ", though they are present";
            note.accept(Messages.cpus(leftOut, " was offline and is left out", " were offline and are left out")
                    + (gaps.isEmpty() ? stillPresent : ", so later CPUs have lower numbers than on the machine")
                    + "; bring " + (one ? "it" : "them") + " online and capture again");
        }
    }

    /** Capacities are relative to the largest CPU, so without that one the others would seem larger than they are. */
    private boolean lacksTheLargest() {
        return described.stream().allMatch(cpu -> capacity(cpu).orElse(Capacity.SCALE) < Capacity.SCALE);
    }

    private Optional<Integer> ownCapacity(int cpu) {
        return capacityIn(folder(cpu));
    }

    private Optional<Integer> capacityIn(String folder) {
        return files.number(folder + "cpu_capacity", 1, Capacity.SCALE);
    }

    private static String folder(int cpu) {
        return "cpu" + cpu + "/";
    }

    private static CpuSet where(CpuSet cpus, IntPredicate test) {
        return CpuSet.of(cpus.stream().filter(test).toArray());
    }
}
