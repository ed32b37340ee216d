// Many tests wait for a server or a process, so more run at once than a small machine has cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
