package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.DeflaterInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files and folders that hold device trees, whole or damaged. */
class DeviceTreeFileTest extends FourCpuTree {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAndroidTableGivesAChoiceOfTrees(boolean compressed) throws IOException {
        byte[] first = stored(tree.text("model", "rev A").flatten(), compressed);
        byte[] second = stored(tree.text("model", "rev B").flatten(), compressed);
        int start = 3 * 32;
        ByteBuffer image = ByteBuffer.allocate(start + first.length + second.length);
        int flags = compressed ? 1 : 0;
        image.asIntBuffer()
                .put(new int[] {0xd7b7ab1e, image.capacity(), 32, 32, 2, 32, 2048, 1})
                .put(new int[] {first.length, start, 0, 0, flags, 0, 0, 0})
                .put(new int[] {second.length, start + first.length, 0, 0, flags, 0, 0, 0});
        Files.write(
                folder.resolve("dtb.img"),
                image.position(start).put(first).put(second).array());

        assertThat(Platforms.find("dtb.img", folder).notes()).anyMatch(note -> note.contains("#1 'rev A', #2 'rev B'"));
        assertThat(Platforms.find("dtb.img#2", folder).provenance()).contains("rev B");
    }

    @Test
    void aTreeInAFolderIsTheSameBoardWithItsCpusInTheOrderOfTheirAddresses() throws IOException {
        tree.at("cpus").cells("#address-cells", 1);
        tree.at("cpus/cpu-map/cluster2/core0").link("cpu", cpu(100).cells("capacity-dmips-mhz", 700));
        sharedTable().opp(500);
        tree.unpack(folder.resolve("base"));

        assertThat(Platforms.read(folder.resolve("base")))
                .usingRecursiveComparison()
                .ignoringFields("name", "notes")
                .isEqualTo(read());
    }

    @Test
    void aGzippedTreeIsTheSameBoard() throws IOException {
        Path zipped = folder.resolve("board.dtb.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            out.write(tree.flatten());
        }

        assertThat(Platforms.read(zipped)).isEqualTo(read());
    }

    @Test
    void aTreeCutShortAnywhereIsRefused() {
        byte[] whole = tree.flatten();
        for (int length = 4; length < whole.length; length += 37) {
            refused(Arrays.copyOf(whole, length), "the device tree is damaged");
        }
    }

    @Test
    void nestingHasALimit() {
        tree.at("n/".repeat(70) + "n");

        refused(tree.flatten(), "limits of 64 levels");
    }

    @Test
    void anOverlayOrAnImageIsNamedForWhatItIs() {
        TreeSketch overlay = new TreeSketch();
        overlay.at("fragment@0/__overlay__");

        refused(overlay.flatten(), "is an overlay; apply it");
        refused(new byte[] {(byte) 0xd7, (byte) 0xb7, (byte) 0xab, 0x1e, 0}, "its table is cut short");
        refused(new byte[] {0x7f, 'E', 'L', 'F', 0, 0, 0}, "does not begin as any kind of board");
    }

    private static byte[] stored(byte[] blob, boolean compressed) throws IOException {
        return compressed ? new DeflaterInputStream(new ByteArrayInputStream(blob)).readAllBytes() : blob;
    }
}
