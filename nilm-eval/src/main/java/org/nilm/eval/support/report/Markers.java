package org.nilm.eval.support.report;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;

/** Point markers, so that series differ in print without colour too. Five shapes and eight colours give 40 pairs. */
final class Markers {
    private Markers() {}

    static Shape shape(int index) {
        return switch (index % 5) {
            case 0 -> new Ellipse2D.Double(-4, -4, 8, 8);
            case 1 -> new Rectangle2D.Double(-3.5, -3.5, 7, 7);
            case 2 -> ShapeUtils.createUpTriangle(4.5f);
            case 3 -> ShapeUtils.createDiamond(5);
            default -> ShapeUtils.createDownTriangle(4.5f);
        };
    }
}
