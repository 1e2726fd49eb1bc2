package com.example.frailty;

import org.tailshare.api.Plugin;
import org.tailshare.tck.PluginConformance;

class SectorFrailtyModelTest extends PluginConformance {
    @Override
    protected Plugin plugin() {
        return new SectorFrailtyModel();
    }
}
