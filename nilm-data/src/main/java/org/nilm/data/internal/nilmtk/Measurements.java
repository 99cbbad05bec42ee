package org.nilm.data.internal.nilmtk;

import java.util.List;
import java.util.zip.DataFormatException;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Spill;

/** The readings of one meter in a NILMTK store, by measurements such as {@code power active}. */
interface Measurements {
    boolean has(String measurement);

    List<Readings> read(List<String> measurements, Spill spill) throws DataFormatException;
}
