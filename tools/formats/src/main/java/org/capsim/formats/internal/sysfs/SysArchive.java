package org.capsim.formats.internal.sysfs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.capsim.formats.internal.text.Messages;

/** Collects the files from a tar archive, without unpacking anything to disk. */
final class SysArchive {
    private SysArchive() {}

    static SysFiles read(byte[] archive, String source) {
        SysFiles files = new SysFiles(source);
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(archive), "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK() || entry.isSparse()) {
                    throw new IOException("the entry " + Messages.quote(entry.getName()) + " is corrupt or sparse");
                }
                Optional<String> key = SysFiles.key(entry.getName());
                if (key.isPresent() && entry.isFile()) {
                    files.add(key.get(), tar);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw files.error("the archive is damaged (" + Messages.oneLine(String.valueOf(e.getMessage()))
                    + "); capture it again, without a terminal in between (ssh -T, adb shell -T)");
        }
        return files;
    }
}
