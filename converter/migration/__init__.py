"""From T11-T14 to G11-G14. It never invents a value, and never alters a filed one."""
