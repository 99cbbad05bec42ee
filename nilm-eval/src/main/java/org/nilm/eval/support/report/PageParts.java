package org.nilm.eval.support.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What the report's page and the page of a house share: the plotting library, the styles, and how data is put in. */
public final class PageParts {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private PageParts() {}

    /** A page up to the start of its body. */
    public static String head(String title, String furtherStyle) {
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                """ + "<title>" + escape(title) + "</title>\n<style>"
                + resource(PageParts.class, UPLOT + "uPlot.min.css")
                + resource(PageParts.class, "report.css") + furtherStyle + "</style></head>";
    }

    /** The end of a page: its data as JSON under an id, the plotting code, and its own script. */
    public static String tail(String id, String json, String script) {
        return "<script type=\"application/json\" id=\"" + id + "\">" + json.replace("<", "\\u003c")
                + "</script>\n<script>"
                + resource(PageParts.class, UPLOT + "uPlot.iife.min.js") + "</script>\n<script>"
                + resource(PageParts.class, "unpack.js") + script
                + "</script></body></html>\n";
    }

    /** Whole numbers, NaN where missing, as text that the page's {@code unpack} reads. */
    public static String packed(float[] values) {
        return TraceData.pack(values);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
