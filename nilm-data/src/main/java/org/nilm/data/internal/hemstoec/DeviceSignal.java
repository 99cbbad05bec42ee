package org.nilm.data.internal.hemstoec;

/** One device's series of one quantity, through all files. Devices count from 0 within their family. */
record DeviceSignal(String stem, int device) {}
