package org.capsim.formats.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.sysfs.SysReader;

/** Reads lines of {@code path=content} as a copy of /sys. A mutated tar would rarely get past its checksums. */
public final class SysFuzzer {
    private SysFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
            for (String line : new String(input, ISO_8859_1).lines().toList()) {
                String[] file = line.split("=", 2);
                if (file.length == 2 && file[0].matches("[\\w/:]{0,90}\\w")) {
                    TarArchiveEntry entry = new TarArchiveEntry(file[0]);
                    entry.setSize(file[1].length());
                    tar.putArchiveEntry(entry);
                    tar.write(file[1].getBytes(ISO_8859_1));
                    tar.closeArchiveEntry();
                }
            }
        }
        BoardOracle.check(() -> SysReader.archive(new PackedFile(archive.toByteArray(), BoardOracle.SOURCE), "board"));
    }
}
