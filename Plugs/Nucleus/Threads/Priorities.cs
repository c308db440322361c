namespace CosmosKernel.Nucleus.Threads;

/// <summary>
/// Whoever holds up a driver runs at its priority. Level ½, and for the kernel's threads alone, since no driver waits for a program.
/// <list type="bullet">
/// <item>A thread that waits for a lock lends its priority to the holder, and through it to whomever that one waits for.</item>
/// <item>Where no holder is known, a thread says itself that it may be one, by its <see cref="UrgentSections"/>.</item>
/// <item>A thread that the collector waits for runs as a driver until it blocks, or its slice ends.</item>
/// </list>
/// </summary>
internal static unsafe class Priorities
{
    private const SchedulingPriority NoLoan = SchedulingPriority.Low;

    public static SchedulingPriority OwnOf(NucleusThread* thread) => thread->Promotion.IsRaised ? thread->Promotion.Own : thread->Priority;

    /// <summary>Works out a thread's priority anew. It must be in no run queue.</summary>
    public static void Update(NucleusThread* thread, SchedulingPriority own)
    {
        UrgentSections* sections = SectionsOf(thread);
        bool isInSection = sections != null && sections->Depth != 0;
        thread->Priority = isInSection || thread->Promotion.IsAwaited ? SchedulingPriority.Driver : WithLoans(thread, own);
        thread->Promotion.Own = own;
        thread->Promotion.IsRaised = thread->Priority != own;
        if (sections != null)
        {
            sections->WasRaised = isInSection && thread->Promotion.IsRaised;
        }
    }

    public static void Update(NucleusThread* thread) => Update(thread, OwnOf(thread));

    public static void AwaitStop(NucleusThread* thread)
    {
        if (thread->Activity is ThreadActivity.Ready or ThreadActivity.Running && !thread->Promotion.IsAwaited)
        {
            thread->Promotion.IsAwaited = true;
            Retune(thread);
        }
    }

    /// <summary>Returns what is lent.</summary>
    public static SchedulingPriority Lend(NucleusThread* lender, int holder)
    {
        SchedulingPriority priority = WithLoans(lender, OwnOf(lender));
        lender->Promotion.Borrower = holder;
        ChangeLoan(lender, priority);
        return priority;
    }

    public static void Recall(NucleusThread* lender)
    {
        ChangeLoan(lender, NoLoan);
        lender->Promotion.Borrower = 0;
        lender->Promotion.Lent = NoLoan;
    }

    // The chain ends where nothing changes, so it ends in a deadlock's ring too. A holder may have ended without letting go.
    private static void ChangeLoan(NucleusThread* lender, SchedulingPriority priority)
    {
        while (priority != lender->Promotion.Lent)
        {
            NucleusThread* borrower = Guard.State.Threads.Find(lender->Promotion.Borrower);
            if (borrower == null)
            {
                return;
            }

            SchedulingPriority before = WithLoans(borrower, OwnOf(borrower));
            borrower->Promotion.Loans[(int)lender->Promotion.Lent]--;
            borrower->Promotion.Loans[(int)priority]++;
            lender->Promotion.Lent = priority;
            priority = WithLoans(borrower, OwnOf(borrower));
            if (priority != before)
            {
                Retune(borrower);
            }

            lender = borrower;
        }
    }

    private static SchedulingPriority WithLoans(NucleusThread* thread, SchedulingPriority own)
    {
        SchedulingPriority priority = SchedulingPriority.Driver;
        while (priority > own && thread->Promotion.Loans[(int)priority] == 0)
        {
            priority--;
        }

        return priority;
    }

    private static void Retune(NucleusThread* thread) => Scheduler.Retune(thread, OwnOf(thread), thread->Affinity);

    private static UrgentSections* SectionsOf(NucleusThread* thread) =>
        thread->Process->IsKernel && thread->ThreadPointer != 0 ? (UrgentSections*)(thread->ThreadPointer + UrgentSections.Offset) : null;
}
