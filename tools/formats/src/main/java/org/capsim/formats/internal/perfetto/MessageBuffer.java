package org.capsim.formats.internal.perfetto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.capsim.formats.internal.output.OutputBuffer;

/** Takes one message after another from protobuf's writer, so that an event needs no objects of its own. */
final class MessageBuffer {
    private static final int CHUNK_BYTES = 256;

    private final OutputBuffer bytes = new OutputBuffer();
    private final CodedOutputStream fields = CodedOutputStream.newInstance(bytes, CHUNK_BYTES);

    /** Adds a field of an enum or of any plain integer type. */
    MessageBuffer number(int field, long value) {
        try {
            fields.writeInt64(field, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    MessageBuffer text(int field, String text) {
        return text(field, text.getBytes(UTF_8));
    }

    MessageBuffer text(int field, byte[] utf8) {
        return delimited(field, utf8, utf8.length);
    }

    /** Moves another message into a field, which leaves that message empty. */
    MessageBuffer take(int field, MessageBuffer inner) {
        OutputBuffer content = inner.flushed();
        delimited(field, content.array(), content.size());
        content.clear();
        return this;
    }

    int size() {
        return flushed().size();
    }

    void drainTo(OutputStream out) {
        flushed().drainTo(out);
    }

    private MessageBuffer delimited(int field, byte[] content, int length) {
        try {
            fields.writeByteArray(field, content, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    private OutputBuffer flushed() {
        try {
            fields.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }
}
