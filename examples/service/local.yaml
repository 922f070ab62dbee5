# What one machine does otherwise than its stage.
log: { level: warn }
