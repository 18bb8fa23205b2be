package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one small protobuf message, by number. Perfetto's schema has over a thousand messages, of which a few
 * fields are needed, so they are read from the wire without generated classes.
 */
final class Message {
    /** A number, or the bytes of a text, a message or packed numbers. */
    private record Field(int id, long number, @Nullable ByteString bytes) {}

    private final List<Field> fields = new ArrayList<>();

    private Message() {}

    static Message parse(ByteString bytes) throws IOException {
        Message message = new Message();
        CodedInputStream in = bytes.newCodedInput();
        in.enableAliasing(true);
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            int id = WireFormat.getTagFieldNumber(tag);
            switch (WireFormat.getTagWireType(tag)) {
                case WireFormat.WIRETYPE_VARINT -> message.fields.add(new Field(id, in.readInt64(), null));
                case WireFormat.WIRETYPE_LENGTH_DELIMITED -> message.fields.add(new Field(id, 0, in.readBytes()));
                case WireFormat.WIRETYPE_FIXED32, WireFormat.WIRETYPE_FIXED64 -> in.skipField(tag);
                default -> throw new InvalidProtocolBufferException("Perfetto's schema has no groups");
            }
        }
        return message;
    }

    boolean has(int id) {
        return first(id) != null;
    }

    /** Returns a number, or 0 if it is absent. */
    long number(int id) {
        Field field = first(id);
        return field == null ? 0 : field.number;
    }

    int integer(int id) {
        return (int) number(id);
    }

    /** Returns a field's bytes, or none if it is absent. */
    ByteString bytes(int id) {
        Field field = first(id);
        return field == null || field.bytes == null ? ByteString.EMPTY : field.bytes;
    }

    String text(int id) {
        return bytes(id).toStringUtf8();
    }

    Message message(int id) throws IOException {
        return parse(bytes(id));
    }

    /** Returns the number of the last field that has bytes, which for a {@code oneof} of messages says which is set. */
    int kind() {
        int kind = 0;
        for (Field field : fields) {
            kind = field.bytes == null ? kind : field.id;
        }
        return kind;
    }

    /** Returns the bytes of each value of a repeated field. */
    List<ByteString> all(int id) {
        List<ByteString> values = new ArrayList<>();
        for (Field field : fields) {
            if (field.id == id && field.bytes != null) {
                values.add(field.bytes);
            }
        }
        return values;
    }

    /** Returns the values of a repeated number, packed or not. */
    long[] numbers(int id) throws IOException {
        LongStream.Builder values = LongStream.builder();
        for (Field field : fields) {
            if (field.id != id) {
                continue;
            }
            if (field.bytes == null) {
                values.add(field.number);
            } else {
                for (CodedInputStream in = field.bytes.newCodedInput(); !in.isAtEnd(); ) {
                    values.add(in.readInt64());
                }
            }
        }
        return values.build().toArray();
    }

    private @Nullable Field first(int id) {
        for (Field field : fields) {
            if (field.id == id) {
                return field;
            }
        }
        return null;
    }
}
