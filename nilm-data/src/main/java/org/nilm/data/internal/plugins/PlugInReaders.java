package org.nilm.data.internal.plugins;

import com.google.auto.service.AutoService;
import java.util.List;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.options.Components;
import org.nilm.data.support.reading.FormatReader;

/** A reader for each format that a plug-in registers. */
@AutoService(FormatReader.Source.class)
public final class PlugInReaders implements FormatReader.Source {
    @Override
    public List<FormatReader> readers() {
        return Components.all(DataFormat.class).stream()
                .<FormatReader>map(PlugInReader::new)
                .toList();
    }
}
