package org.capsim.formats.internal.boardsource;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.board.BoardJsonReader;
import org.capsim.formats.internal.json.Json;

/** The boards that ship with capsim. */
public final class BundledBoards {
    public static final List<String> NAMES = List.of(
            "doc-cpusets",
            "doc-half",
            "doc-partial",
            "doc-third",
            "hikey960",
            "intel-6p8e",
            "juno-r0",
            "pixel6",
            "pixel7",
            "pixel8",
            "pixel9",
            "riscv-hetero",
            "rk3399",
            "rk3588",
            "rpi5",
            "sdm845",
            "single",
            "sm8150",
            "sm8250",
            "sm8350",
            "sm8750",
            "smp4",
            "x86-hybrid",
            "x86-hybrid-smt");

    private static final String FOLDER = "/org/capsim/formats/boards/";

    private BundledBoards() {}

    /** Reads the board of one of the {@link #NAMES}. */
    public static Platform read(String name) {
        try (InputStream in =
                Objects.requireNonNull(BundledBoards.class.getResourceAsStream(FOLDER + name + ".json"))) {
            return BoardJsonReader.read(Json.parse(new String(in.readAllBytes(), UTF_8), name), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
