"""What every layer above shares: the vocabulary, columns of cases, and the journal of a calculation."""
