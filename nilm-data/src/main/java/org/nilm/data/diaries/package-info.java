/** Diaries of when appliances ran, which stand in for circuit meters. */
@NullMarked
package org.nilm.data.diaries;

import org.jspecify.annotations.NullMarked;
