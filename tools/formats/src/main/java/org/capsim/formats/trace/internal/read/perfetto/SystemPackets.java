package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuInfo;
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
        } else if (packet.has(TracePacket.SYS_STATS) && system.polledKhz.isEmpty()) {
            system.polledKhz = integers(packet.message(TracePacket.SYS_STATS), SysStats.CPUFREQ_KHZ);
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
