package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.capsim.api.CpuSet;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuInfo;
import org.capsim.formats.internal.perfetto.PerfettoSchema.PowerRails;
import org.capsim.formats.internal.perfetto.PerfettoSchema.ProcessTree;
import org.capsim.formats.internal.perfetto.PerfettoSchema.ProcessTreeProcess;
import org.capsim.formats.internal.perfetto.PerfettoSchema.ProcessTreeThread;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SysStats;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SystemInfo;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.internal.perfetto.PerfettoSchema.Utsname;
import org.capsim.formats.trace.internal.event.TracedSystem;

/** Reads the packets that describe the machine and its processes. */
final class SystemPackets {
    private final TracedSystem system;
    private long railSession;

    SystemPackets(TracedSystem system) {
        this.system = system;
    }

    void read(Message packet) throws IOException {
        if (packet.has(TracePacket.PROCESS_TREE)) {
            processes(packet.message(TracePacket.PROCESS_TREE));
        } else if (packet.has(TracePacket.FRAME_TIMELINE_EVENT)) {
            FrameTimelinePackets.read(packet, system.frameTimeline);
        } else if (packet.has(TracePacket.SYSTEM_INFO)) {
            systemInfo(packet.message(TracePacket.SYSTEM_INFO));
        } else if (packet.has(TracePacket.CPU_INFO)) {
            cpus(packet.message(TracePacket.CPU_INFO));
        } else if (packet.has(TracePacket.SYS_STATS)) {
            long[] khz = packet.message(TracePacket.SYS_STATS).numbers(SysStats.CPUFREQ_KHZ);
            system.polls.addFrequencies(
                    packet.number(TracePacket.TIMESTAMP),
                    LongStream.of(khz)
                            .limit(CpuSet.MAX_CPUS)
                            .mapToInt(value -> (int) value)
                            .toArray());
        } else if (packet.has(TracePacket.POWER_RAILS)) {
            rails(packet.message(TracePacket.POWER_RAILS));
        }
    }

    /** Each session that polls the meters numbers them in its own way, so only one is read. */
    private void rails(Message rails) throws IOException {
        long session = rails.number(PowerRails.SESSION_UUID);
        if (system.polls.rails().isEmpty()) {
            railSession = session;
        } else if (session != railSession) {
            return;
        }
        for (ByteString bytes : rails.all(PowerRails.RAIL_DESCRIPTOR)) {
            Message rail = Message.parse(bytes);
            system.polls.addRail(
                    rail.integer(PowerRails.RailDescriptor.INDEX),
                    rail.text(PowerRails.RailDescriptor.RAIL_NAME),
                    rail.text(PowerRails.RailDescriptor.SUBSYS_NAME));
        }
        for (ByteString bytes : rails.all(PowerRails.ENERGY_DATA)) {
            Message data = Message.parse(bytes);
            system.polls.addReading(
                    data.integer(PowerRails.EnergyData.INDEX),
                    data.number(PowerRails.EnergyData.TIMESTAMP_MS) * 1_000_000,
                    data.number(PowerRails.EnergyData.ENERGY));
        }
    }

    private void processes(Message tree) throws IOException {
        for (ByteString bytes : tree.all(ProcessTree.PROCESSES)) {
            Message process = Message.parse(bytes);
            system.noteProcess(process.integer(ProcessTreeProcess.PID), process.text(ProcessTreeProcess.CMDLINE));
        }
        for (ByteString bytes : tree.all(ProcessTree.THREADS)) {
            Message thread = Message.parse(bytes);
            system.noteThread(thread.integer(ProcessTreeThread.TID), thread.integer(ProcessTreeThread.TGID));
        }
    }

    private void systemInfo(Message info) throws IOException {
        Message uname = info.message(SystemInfo.UTSNAME);
        system.release = uname.text(Utsname.RELEASE);
        system.machine = uname.text(Utsname.MACHINE);
        system.fingerprint = info.text(SystemInfo.ANDROID_BUILD_FINGERPRINT);
        system.socModel = info.text(SystemInfo.ANDROID_SOC_MODEL);
        system.noteCpuCount(info.number(SystemInfo.NUM_CPUS));
    }

    private void cpus(Message info) throws IOException {
        List<TracedSystem.Cpu> cpus = new ArrayList<>();
        for (ByteString bytes : info.all(CpuInfo.CPUS)) {
            Message cpu = Message.parse(bytes);
            cpus.add(new TracedSystem.Cpu(integers(cpu, CpuInfo.Cpu.FREQUENCIES), cpu.integer(CpuInfo.Cpu.CAPACITY)));
        }
        system.cpus = cpus;
        system.noteCpuCount(cpus.size());
    }

    private static List<Integer> integers(Message message, int field) throws IOException {
        return LongStream.of(message.numbers(field))
                .mapToObj(value -> (int) value)
                .toList();
    }
}
