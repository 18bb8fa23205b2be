package org.capsim.formats.internal.boardsource;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.board.BoardJsonReader;
import org.capsim.formats.internal.devicetree.Dtc;
import org.capsim.formats.internal.devicetree.TreeImage;
import org.capsim.formats.internal.devicetree.UnpackedTree;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.lisa.LisaReader;
import org.capsim.formats.internal.sysfs.SysReader;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.internal.text.Text;

/** Tells the kinds of board file apart, and hands each to its reader. */
public final class BoardFiles {
    private static final Pattern ENDING =
            Pattern.compile("(?i)(?<=.)(\\.(dtb|dts|img|json|tar|tgz|tbz2|txz|ya?ml))?(\\.(gz|bz2|xz))?$");
    private static final Pattern FILE_OF_SYS = Pattern.compile("(^|/)cpu\\d+/(topology/|cpu_capacity)");

    /** Files in which people look for a board, by their first bytes, each with the way to get one. */
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "ANDROID!", "an Android boot image; take its device tree out with unpack_bootimg",
            "VNDRBOOT", "an Android vendor boot image; take its device tree out with unpack_bootimg",
            "PK\003\004", "a zip archive; unpack it and give the folder",
            "\050\265\057\375", "compressed with zstd; unpack it first",
            "CPU,Frequency (kHz)",
                    "a table of freqbench, which does not say how many CPUs there are; see whether"
                            + " 'capsim platform' lists the phone, or give its capture the figures with --board cpuN.microwatts=...");

    private BoardFiles() {}

    /** Reads a board; {@code tree} picks one of several device trees in the file. */
    public static Platform read(Path path, Optional<String> tree) {
        String source = InputFiles.name(path);
        String fileName = Messages.oneLine(
                String.valueOf(path.toAbsolutePath().normalize().getFileName()));
        if (Files.isDirectory(path)) {
            return UnpackedTree.isRoot(path) ? UnpackedTree.read(path, fileName) : SysReader.folder(path, fileName);
        }
        String name = ENDING.matcher(fileName).replaceFirst("");
        PackedFile file = new PackedFile(InputFiles.bytes(path), source);
        byte[] bytes = file.isArchive() ? new byte[0] : file.content();
        if (TreeImage.recognises(bytes)) {
            return TreeImage.read(bytes, tree, name, source);
        }
        if (tree.isPresent()) {
            throw new InputException(
                    source + ": is no image of device trees; leave out " + Messages.quote("#" + tree.get()));
        }
        return file.isArchive() ? fromArchive(file, name) : fromText(path, bytes, name);
    }

    /** A whole /sys has a device tree in it too, but tells more. */
    private static Platform fromArchive(PackedFile archive, String name) {
        NavigableSet<String> treeRoots = new TreeSet<>();
        AtomicBoolean holdsSys = new AtomicBoolean();
        archive.forEachFile((path, content) -> {
            UnpackedTree.rootOf(path).ifPresent(treeRoots::add);
            holdsSys.compareAndSet(false, FILE_OF_SYS.matcher(path).find());
        });
        return holdsSys.get() || treeRoots.isEmpty()
                ? SysReader.archive(archive, name)
                : UnpackedTree.read(archive, treeRoots.first(), name);
    }

    private static Platform fromText(Path path, byte[] bytes, String name) {
        String source = InputFiles.name(path);
        OTHER_KINDS.forEach((magic, cure) -> {
            if (PackedFile.holds(bytes, 0, magic)) {
                throw new InputException(source + ": is " + cure);
            }
        });
        String lowerCase = source.toLowerCase(Locale.ROOT);
        String text;
        try {
            text = Text.decode(bytes, source);
        } catch (InputException e) {
            throw lowerCase.matches("(?s).*\\.(json|dts|ya?ml)") ? e : unknown(source);
        }
        boolean opensAsJson = text.stripLeading().startsWith("{");
        if (!opensAsJson && LisaReader.recognises(text)) {
            return LisaReader.read(text, name, source);
        }
        if (!opensAsJson && (text.contains("/dts-v1/") || lowerCase.endsWith(".dts") || lowerCase.endsWith(".dtsi"))) {
            return TreeImage.read(new Dtc("dtc").compile(path, text), Optional.empty(), name, source);
        }
        if (!text.contains("{") && !lowerCase.endsWith(".json")) {
            throw unknown(source);
        }
        return BoardJsonReader.read(Json.parse(text, source), name);
    }

    private static InputException unknown(String source) {
        return new InputException(source + ": does not begin as any kind of board does; give a device tree (.dtb or"
                + " .dts), capsim's board JSON, LISA's platform-info, or a folder or tar copied from /sys");
    }
}
