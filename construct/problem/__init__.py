"""Problems: the declaration of a method's inputs, and reading them from files."""
