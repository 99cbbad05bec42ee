package org.nilm.cli.internal;

import java.io.PrintStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Progress;

/** Shows progress on standard error: a bar in a terminal, and a line now and then in a log. Quick work shows nothing. */
final class TerminalProgress implements Progress, AutoCloseable {
    private static final long BAR_DELAY_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long LINE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PrintStream err;
    private final boolean interactive;
    private final Set<String> said = new HashSet<>();
    private long lastShown = System.nanoTime();
    private @Nullable ProgressBar bar;
    private String barWork = "";

    TerminalProgress(PrintStream err, boolean interactive) {
        this.err = err;
        this.interactive = interactive;
    }

    @Override
    public synchronized void update(String work, long done, long total) {
        long quiet = System.nanoTime() - lastShown;
        if (bar != null && work.equals(barWork)) {
            bar.maxHint(total).stepTo(done);
            lastShown = System.nanoTime();
            if (done >= total) {
                close();
            }
        } else if (done < total && quiet > (interactive ? BAR_DELAY_NANOS : LINE_INTERVAL_NANOS)) {
            lastShown = System.nanoTime();
            if (interactive) {
                open(work, done, total);
            } else {
                err.println(work + ": " + 100 * done / total + " %");
            }
        }
    }

    private void open(String work, long done, long total) {
        close();
        barWork = work;
        bar = new ProgressBarBuilder()
                .setTaskName(work.length() > 40 ? work.substring(0, 37) + "..." : work)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new ConsoleProgressBarConsumer(err))
                .clearDisplayOnFinish()
                .build();
    }

    @Override
    public synchronized void note(String message) {
        if (said.add(message)) {
            close();
            err.println(message);
            lastShown = System.nanoTime();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
