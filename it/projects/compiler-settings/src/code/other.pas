program other;

nonsense
