package org.capsim.formats.internal.ftrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.capsim.api.event.TaskView;
import org.capsim.formats.internal.output.TraceIds;
import org.capsim.formats.internal.text.Messages;

/** What lines say of a thread, encoded once. */
final class Label {
    final byte[] lineStart;
    final byte[] comm;

    private Label(String shown, String comm, int pid) {
        String number = Integer.toString(pid);
        String start = " ".repeat(Math.max(0, 16 - shown.length())) + shown + "-" + number
                + " ".repeat(Math.max(0, 7 - number.length())) + " [";
        this.lineStart = start.getBytes(UTF_8);
        this.comm = comm.getBytes(UTF_8);
    }

    static Label of(TaskView task) {
        String comm = asText(task.name());
        return new Label(comm, comm, TraceIds.pid(task));
    }

    static Label idle(int cpu) {
        return new Label("<idle>", "swapper/" + cpu, 0);
    }

    /** Spells out the characters with which a name could pass for a line, a comment, a field, a CPU or markup. */
    private static String asText(String name) {
        return Messages.oneLine(name)
                .replace("#", "\\x23")
                .replace("=", "\\x3d")
                .replace("[", "\\x5b")
                .replace("<", "\\x3c");
    }
}
