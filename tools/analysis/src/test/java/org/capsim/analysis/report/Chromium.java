package org.capsim.analysis.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.capsim.analysis.Json;

/** One tab of a headless Chromium, driven through the DevTools protocol so that no driver need be installed. */
final class Chromium implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 120;
    private static final String LISTENING = "DevTools listening on ";

    private final Process process;
    private final WebSocket socket;
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final List<String> faults = new ArrayList<>();
    private String session = "";
    private int lastId;

    /** Returns the browser that {@code CHROMIUM} names, or else one on the path. */
    static Optional<Path> find() {
        Stream<Path> onPath = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)));
        return Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(named -> Stream.of(Path.of(named)))
                .orElse(onPath)
                .filter(Files::isExecutable)
                .findFirst();
    }

    Chromium(Path program, Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add("about:blank");
        Path log = folder.resolve("chromium.log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address(log), new Inbox())
                .join();
        String tab = call("Target.createTarget", "'url': 'about:blank'").get("/result/targetId");
        session = call("Target.attachToTarget", "'flatten': true, 'targetId': '" + tab + "'")
                .get("/result/sessionId");
        for (String domain : List.of("Page", "Runtime", "Log")) {
            call(domain + ".enable", "");
        }
    }

    void resize(int width, int height) {
        call(
                "Emulation.setDeviceMetricsOverride",
                "'width': " + width + ", 'height': " + height + ", 'deviceScaleFactor': 1, 'mobile': false");
    }

    void emulate(String medium) {
        call("Emulation.setEmulatedMedia", "'media': '" + medium + "'");
    }

    void type(String text) {
        call("Input.insertText", "'text': '" + text + "'");
    }

    void hover(double x, double y) {
        mouse("mouseMoved", x, y, "");
    }

    private URI address(Path log) throws IOException, InterruptedException {
        for (int tries = 0; tries < 20 * PATIENCE_SECONDS && !process.waitFor(50, TimeUnit.MILLISECONDS); tries++) {
            for (String line : Files.readAllLines(log)) {
                if (line.startsWith(LISTENING)) {
                    return URI.create(line.substring(LISTENING.length()));
                }
            }
        }
        process.destroy();
        throw new AssertionError("Chromium did not start: " + Files.readString(log));
    }

    void open(Path page) {
        faults.clear();
        send("Page.navigate", "\"url\": " + quoted(page.toUri().toString()));
        await("/method", "Page.loadEventFired");
    }

    /** Returns the value of a JavaScript expression as text, once the page has drawn what it had to. */
    String evaluate(String expression) {
        String settled = "(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);"
                + " return String(" + expression + "); })()";
        Map<String, String> reply =
                await("/id", send("Runtime.evaluate", "\"awaitPromise\": true, \"expression\": " + quoted(settled)));
        if (reply.containsKey("/result/exceptionDetails/text")) {
            throw new AssertionError(reply.toString());
        }
        return reply.get("/result/result/value");
    }

    /** Presses the left button at one point of the window, and lets go at another. */
    void drag(double fromX, double toX, double y) {
        mouse("mouseMoved", fromX, y, "");
        mouse("mousePressed", fromX, y, ", 'button': 'left', 'clickCount': 1");
        mouse("mouseMoved", toX, y, ", 'button': 'left'");
        mouse("mouseReleased", toX, y, ", 'button': 'left', 'clickCount': 1");
    }

    void press(String key) {
        call("Input.dispatchKeyEvent", "'type': 'keyDown', 'key': '" + key + "'");
    }

    /** Returns the exceptions, and the loads that failed or were refused, since the page was opened. */
    List<String> faults() {
        evaluate("0");
        return faults;
    }

    private void mouse(String type, double x, double y, String more) {
        call("Input.dispatchMouseEvent", "'type': '" + type + "', 'x': " + x + ", 'y': " + y + more);
    }

    private Map<String, String> call(String method, String parameters) {
        return await("/id", send(method, parameters.replace('\'', '"')));
    }

    private String send(String method, String parameters) {
        String target = session.isEmpty() ? "" : ", \"sessionId\": " + quoted(session);
        socket.sendText(
                        "{\"id\": " + ++lastId + target + ", \"method\": " + quoted(method) + ", \"params\": {"
                                + parameters + "}}",
                        true)
                .join();
        return Integer.toString(lastId);
    }

    private Map<String, String> await(String pointer, String value) {
        try {
            while (true) {
                String text = messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
                if (text == null || text.contains("\"error\":{")) {
                    throw new AssertionError("Chromium failed while " + value + " was awaited: " + text);
                }
                Map<String, String> message = Json.scalars(text);
                if ("Runtime.exceptionThrown".equals(message.get("/method"))
                        || "error".equals(message.get("/params/entry/level"))) {
                    faults.add(text);
                }
                if (value.equals(message.get(pointer))) {
                    return message;
                }
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    public void close() {
        session = "";
        try {
            send("Browser.close", "");
            process.onExit()
                    .completeOnTimeout(process, PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .join();
        } finally {
            process.destroyForcibly();
            socket.abort();
        }
    }

    private final class Inbox implements WebSocket.Listener {
        private final StringBuilder parts = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            parts.append(part);
            if (last) {
                messages.add(parts.toString());
                parts.setLength(0);
            }
            return WebSocket.Listener.super.onText(from, part, last);
        }
    }
}
