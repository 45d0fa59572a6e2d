"""What is read from the recorded steps for lectures and reports: slides, the web page and the worked solution."""
