"""`spotgate certify`: leads a FIX client through a checklist, in a throwaway test venue."""
