package org.tailshare.runner.portfolio;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.Table;

/** A table that is another one, but for what a subclass changes. */
abstract class TableView implements Table {
    final Table base;

    TableView(Table base) {
        this.base = base;
    }

    @Override
    public String name() {
        return base.name();
    }

    @Override
    public List<String> columns() {
        return base.columns();
    }

    @Override
    public boolean has(String column) {
        return base.has(column);
    }

    @Override
    public int rows() {
        return base.rows();
    }

    @Override
    public List<String> text(String column) {
        return base.text(column);
    }

    @Override
    public double[] numbers(String column) {
        return base.numbers(column);
    }

    @Override
    public Optional<Heading> heading(String column) {
        return base.heading(column);
    }

    @Override
    public String place(int row, String column) {
        return base.place(row, column);
    }
}
