package org.capsim.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.capsim.api.InputException;

/** Turns bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class Text {
    private static final int MARK_BYTES = 4;

    private Text() {}

    /**
     * Decodes a whole file and ends its lines with a line feed alone. A legacy code page cannot be told from another,
     * so it is refused.
     *
     * @param source what messages call the file
     */
    public static String decode(byte[] bytes, String source) {
        Encoding encoding = encoding(bytes);
        checkIsText(bytes, encoding, source);
        String text = new String(bytes, encoding.mark, bytes.length - encoding.mark, encoding.charset);
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Decodes a stream. Bad bytes become U+FFFD, because the kernel cuts thread names in mid-character. */
    public static Reader reader(InputStream in) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(in, MARK_BYTES);
        byte[] head = stream.readNBytes(MARK_BYTES);
        Encoding encoding = encoding(head);
        stream.unread(head, encoding.mark, head.length - encoding.mark);
        return new InputStreamReader(stream, encoding.charset);
    }

    private static void checkIsText(byte[] bytes, Encoding encoding, String source) {
        CharsetDecoder decoder = encoding.charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes).position(encoding.mark);
        CharBuffer chunk = CharBuffer.allocate(8192);
        int line = 1;
        CoderResult result;
        do {
            result = decoder.decode(in, chunk.clear(), true);
            for (int i = 0; i < chunk.position(); i++) {
                if (chunk.get(i) == '\n') {
                    line++;
                } else if (chunk.get(i) == 0) {
                    throw new InputException(
                            source + ":" + line + ": holds binary data, not text; check that it is the right file");
                }
            }
        } while (result.isOverflow());
        if (result.isError()) {
            throw new InputException(source + ":" + line + ": is not " + encoding.charset
                    + " text, but binary or in a legacy code page; save it as UTF-8");
        }
    }

    private static Encoding encoding(byte[] head) {
        int a = at(head, 0);
        int b = at(head, 1);
        int c = at(head, 2);
        int d = at(head, 3);
        if (a == 0xEF && b == 0xBB && c == 0xBF) {
            return new Encoding(UTF_8, 3);
        }
        if (a == 0xFF && b == 0xFE) {
            return c == 0 && d == 0 ? new Encoding(Charset.forName("UTF-32LE"), 4) : new Encoding(UTF_16LE, 2);
        }
        if (a == 0xFE && b == 0xFF) {
            return new Encoding(UTF_16BE, 2);
        }
        if (a == 0 && b == 0 && c == 0xFE && d == 0xFF) {
            return new Encoding(Charset.forName("UTF-32BE"), 4);
        }
        // Without a mark, UTF-16 shows in the zero halves of the ASCII with which all our formats begin.
        if (a > 0 && b == 0 && c > 0 && d == 0) {
            return new Encoding(UTF_16LE, 0);
        }
        return new Encoding(a == 0 && b > 0 && c == 0 && d > 0 ? UTF_16BE : UTF_8, 0);
    }

    private static int at(byte[] bytes, int index) {
        return index < bytes.length ? bytes[index] & 0xFF : -1;
    }

    private record Encoding(Charset charset, int mark) {}
}
