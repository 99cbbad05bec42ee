package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.nilm.data.formats.DataFormat;

/** A data format, with lines such as {@code 1641038400 mains=412 fridge=80}. nilm sorts and resamples what it reads. */
public record MeterLog() implements DataFormat {
    @Override
    public String name() {
        return "meter-log";
    }

    @Override
    public String summary() {
        return "Lines of a Unix time and NAME=WATTS pairs, in files that end in .meterlog";
    }

    @Override
    public boolean recognises(Path path) {
        return path.toString().endsWith(".meterlog");
    }

    @Override
    public void read(Path path, Sink sink) throws IOException {
        try (Stream<String> lines = Files.lines(path)) {
            lines.filter(line -> !line.isBlank())
                    .forEach(line -> read(line.strip().split("[ =]+"), sink));
        }
    }

    private static void read(String[] words, Sink sink) {
        Instant time = Instant.ofEpochSecond(Long.parseLong(words[0]));
        for (int i = 1; i < words.length; i += 2) {
            double watts = Double.parseDouble(words[i + 1]);
            if (words[i].equals("mains")) {
                sink.mains(time, watts);
            } else {
                sink.circuit(time, words[i], watts);
            }
        }
    }
}
