package org.capsim.formats.trace;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import org.capsim.formats.trace.FtraceText.Comm;

/**
 * Builds Perfetto's messages. The field numbers are written out here, from {@code perfetto_trace.proto}, so that a wrong
 * one in the reader's schema shows. Times are microseconds.
 */
final class PerfettoFile {
    static final int RUNNING = 0;
    static final int SLEEPING = 1;
    static final int UNINTERRUPTIBLE = 2;

    private static final long BOOT_NS = 100_000_000_000L;

    private PerfettoFile() {}

    /** Takes pairs of a field's number and its value: a number, a text, a message or packed numbers. */
    static ByteString message(Object... fields) {
        return encode(out -> {
            for (int i = 0; i < fields.length; i += 2) {
                int id = (Integer) fields[i];
                if (fields[i + 1] instanceof Number number) {
                    out.writeInt64(id, number.longValue());
                } else if (fields[i + 1] instanceof String text) {
                    out.writeString(id, text);
                } else {
                    out.writeBytes(id, (ByteString) fields[i + 1]);
                }
            }
        });
    }

    static ByteString packed(long... numbers) {
        return encode(out -> {
            for (long number : numbers) {
                out.writeInt64NoTag(number);
            }
        });
    }

    static long nanos(long micros) {
        return BOOT_NS + 1000 * micros;
    }

    /** Returns a trace of one packet. Traces are joined by putting them end to end. */
    static ByteString packet(int kind, ByteString content) {
        return message(1, message(kind, content, 10, 1));
    }

    /** Takes the bundle's other fields, such as {@link #event}s. */
    static ByteString bundle(int cpu, ByteString... fields) {
        ByteString bundle = message(1, cpu);
        for (ByteString field : fields) {
            bundle = bundle.concat(field);
        }
        return packet(1, bundle);
    }

    static ByteString event(long micros, Comm current, int kind, Object... fields) {
        return message(2, message(1, nanos(micros), 2, current.pid(), kind, message(fields)));
    }

    static ByteString switches(long micros, Comm from, int state, Comm to) {
        return event(
                micros,
                from,
                4,
                1,
                from.name(),
                2,
                from.pid(),
                3,
                from.prio(),
                4,
                state,
                5,
                to.name(),
                6,
                to.pid(),
                7,
                to.prio());
    }

    static ByteString wakes(long micros, Comm waker, Comm thread) {
        return event(micros, waker, 20, 1, thread.name(), 2, thread.pid(), 3, thread.prio());
    }

    static ByteString compressed(ByteString trace) {
        ByteString.Output packed = ByteString.newOutput();
        try (OutputStream packer = new DeflaterOutputStream(packed)) {
            trace.writeTo(packer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packet(50, packed.toByteString());
    }

    private interface Fields {
        void writeTo(CodedOutputStream out) throws IOException;
    }

    private static ByteString encode(Fields fields) {
        ByteString.Output bytes = ByteString.newOutput();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        try {
            fields.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteString();
    }
}
