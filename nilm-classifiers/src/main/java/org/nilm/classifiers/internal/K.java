package org.nilm.classifiers.internal;

public final class K { public static double of(String k, double d) { return Double.parseDouble(System.getProperty(k, "" + d)); } }
