package org.capsim.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.board.BoardJsonReader;
import org.capsim.formats.internal.devicetree.DeviceTreeReader;
import org.capsim.formats.internal.devicetree.Dtc;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.sysfs.SysReader;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.internal.text.Text;

/** Tells the kinds of board file apart, and hands each to its reader. */
final class BoardFiles {
    private static final int TAR_MAGIC_OFFSET = 257;

    /** Containers that people find a board in, by their first bytes, each with the way to get the board out. */
    private static final Map<String, String> CONTAINERS = Map.of(
            "\327\267\253\036", "an Android DTB image; split it with mkdtboimg dump -b",
            "ANDROID!", "an Android boot image; take its device tree out with unpack_bootimg",
            "VNDRBOOT", "an Android vendor boot image; take its device tree out with unpack_bootimg",
            "PK\003\004", "a zip archive; unpack it and give the folder",
            "\3757zXZ", "compressed with xz; unpack it first",
            "\050\265\057\375", "compressed with zstd; unpack it first");

    private BoardFiles() {}

    static Platform read(Path path) {
        String source = InputFiles.name(path);
        String fileName = Messages.oneLine(
                String.valueOf(path.toAbsolutePath().normalize().getFileName()));
        if (Files.isDirectory(path)) {
            return SysReader.folder(path, fileName);
        }
        String name = fileName.replaceFirst("(?i)(?<=.)(\\.(dtb|dts|json|tar|tgz))?(\\.gz)?$", "");
        byte[] bytes = unzipped(InputFiles.bytes(path), source);
        if (DeviceTreeReader.recognises(bytes)) {
            return DeviceTreeReader.read(bytes, name, source);
        }
        if (holds(bytes, TAR_MAGIC_OFFSET, "ustar") && holds(bytes, TAR_MAGIC_OFFSET - 1, "\0")) {
            return SysReader.archive(bytes, name, source);
        }
        return fromText(path, bytes, name);
    }

    private static Platform fromText(Path path, byte[] bytes, String name) {
        String source = InputFiles.name(path);
        CONTAINERS.forEach((magic, cure) -> {
            if (holds(bytes, 0, magic)) {
                throw new InputException(source + ": is " + cure);
            }
        });
        String lowerCase = source.toLowerCase(Locale.ROOT);
        String text;
        try {
            text = Text.decode(bytes, source);
        } catch (InputException e) {
            throw lowerCase.endsWith(".json") || lowerCase.endsWith(".dts") ? e : unknown(source);
        }
        if (!text.stripLeading().startsWith("{")
                && (text.contains("/dts-v1/") || lowerCase.endsWith(".dts") || lowerCase.endsWith(".dtsi"))) {
            return DeviceTreeReader.read(new Dtc("dtc").compile(path, text), name, source);
        }
        if (!text.contains("{") && !lowerCase.endsWith(".json")) {
            throw unknown(source);
        }
        return BoardJsonReader.read(Json.parse(text, source), name);
    }

    private static InputException unknown(String source) {
        return new InputException(source + ": does not begin as any kind of board does; give a device tree (.dtb or"
                + " .dts), capsim's board JSON, or a folder or tar copied from /sys");
    }

    private static byte[] unzipped(byte[] bytes, String source) {
        if (!holds(bytes, 0, "\037\213")) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] content = in.readNBytes(InputFiles.MAX_BYTES + 1);
            if (content.length > InputFiles.MAX_BYTES) {
                throw new InputException(source + ": unpacks to more than the limit of " + (InputFiles.MAX_BYTES >> 20)
                        + " MiB; unpack it and give the folder, or capture only the CPUs with capture-board.sh");
            }
            return content;
        } catch (IOException e) {
            throw new InputException(
                    source + ": its gzip data is damaged (" + Messages.reason(e) + "); copy it again", e);
        }
    }

    private static boolean holds(byte[] bytes, int offset, String magic) {
        int end = offset + magic.length();
        return bytes.length >= end && Arrays.equals(bytes, offset, end, magic.getBytes(ISO_8859_1), 0, magic.length());
    }
}
