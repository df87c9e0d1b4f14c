"""What a scenario's file should hold after a change: its own nodes, wherever they still say the right thing."""
