package org.capsim.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    void filesAppearOnlyAtTheCommit() throws IOException {
        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            files.write(folder.resolve("a"), "one");
            files.writer(folder.resolve("new/b")).write("two");
            assertThat(folder.resolve("a")).doesNotExist();
            files.commit();
        }

        assertThat(folder.resolve("a")).hasContent("one");
        assertThat(folder.resolve("new/b")).hasContent("two");
        assertThat(everything()).containsExactly("a", "new", "new/b");
    }

    @Test
    void aFailureLeavesEarlierResultsAndNoLitter() throws IOException {
        Path earlier = Files.writeString(folder.resolve("a"), "earlier");

        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            files.write(earlier, "later");
            files.write(folder.resolve("x/y/b"), "later");
        }

        assertThat(earlier).hasContent("earlier");
        assertThat(everything()).containsExactly("a");
    }

    @Test
    void aFullDiskIsOneLineAndCommitsNothing() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));

        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            files.write(folder.resolve("a"), "fits");
            files.writer(full).write("does not");
            assertThatExceptionOfType(InputException.class)
                    .isThrownBy(files::commit)
                    .withMessageStartingWith("/dev/full: cannot be written");
        }

        assertThat(everything()).isEmpty();
    }

    @Test
    void aSignalLeavesEarlierResultsAndNoLitter() throws Exception {
        Path earlier = Files.writeString(folder.resolve("a"), "earlier");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process writer = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Stalls.class.getName(), earlier.toString())
                .start();
        try {
            assertThat(writer.inputReader(UTF_8).readLine()).isEqualTo("writing");
            assertThat(everything()).hasSize(2);
        } finally {
            writer.destroy();
        }
        writer.waitFor();

        assertThat(earlier).hasContent("earlier");
        assertThat(everything()).containsExactly("a");
    }

    @Test
    void anInputIsNotOverwrittenUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in"), "precious");
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);

        try (OutputFiles files = OutputFiles.protecting(List.of(input))) {
            for (Path target : List.of(input, link, folder.resolve("new/../in"))) {
                assertThatExceptionOfType(InputException.class)
                        .isThrownBy(() -> files.write(target, ""))
                        .withMessageContaining("is an input");
            }
        }
    }

    @Test
    void aReplacedFileKeepsItsLinkAndItsPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "earlier");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);

        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            files.write(link, "later");
            files.commit();
        }

        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("later");
        assertThat(Files.getPosixFilePermissions(real)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void manyOpenFilesShareAFewDescriptors() throws IOException {
        Path descriptors = Path.of("/proc/self/fd");
        assumeTrue(Files.isDirectory(descriptors));
        List<OutputStream> streams = new ArrayList<>();

        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            for (int i = 0; i < 1000; i++) {
                streams.add(files.stream(folder.resolve("f" + i)));
                streams.get(i).write('a');
            }
            for (OutputStream stream : streams) {
                stream.write('b');
            }
            try (Stream<Path> open = Files.list(descriptors)) {
                assertThat(open.count()).isLessThan(500);
            }
            files.commit();
        }

        assertThat(folder.resolve("f0")).hasContent("ab");
    }

    @Test
    void usersTextBecomesADistinctNameInsideTheFolder() {
        assertThat(FileNames.safe("rt-app-mp3.decoder-2")).isEqualTo("rt-app-mp3.decoder-2");
        assertThat(FileNames.safe("../x")).isEqualTo("%2E.%2Fx");
        assertThat(FileNames.safe("-a\n%\u00e9")).isEqualTo("%2Da%0A%25%C3%A9");
        assertThat(FileNames.safe("x".repeat(500) + 1)).hasSize(200).isNotEqualTo(FileNames.safe("x".repeat(500) + 2));
    }

    private List<String> everything() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.skip(1)
                    .map(path -> folder.relativize(path).toString())
                    .sorted()
                    .toList();
        }
    }

    /** A program that gets stuck in the middle of its output. */
    static final class Stalls {
        private Stalls() {}

        public static void main(String[] args) throws InterruptedException {
            OutputFiles.protecting(List.of()).write(Path.of(args[0]), "half");
            System.out.println("writing");
            new CountDownLatch(1).await();
        }
    }
}
