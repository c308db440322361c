using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class ExceptionChecks
{
    [Check]
    public static void FiltersRunBeforeFinallyAndCatchAfter()
    {
        List<string> steps = [];
        bool Filter(string name, bool accepts)
        {
            steps.Add(name);
            return accepts;
        }

        try
        {
            try
            {
                throw new InvalidOperationException("thrown");
            }
            finally
            {
                steps.Add("finally");
            }
        }
        catch (InvalidOperationException) when (Filter("declines", accepts: false))
        {
            steps.Add("wrong catch");
        }
        catch (Exception exception) when (Filter("accepts", accepts: true))
        {
            steps.Add(exception.Message);
        }

        Expect.Equal("declines accepts finally thrown", string.Join(' ', steps));
    }

    [Check]
    public static void ANullFaultIsAnExceptionWithAStackTrace() =>
        Expect.Contains("ExceptionChecks.LengthOf", Expect.Throws<NullReferenceException>(() => LengthOf(Opaque.Value<string>(null))).StackTrace);

    [Check]
    public static void ADivideFaultIsAnExceptionWithAStackTrace()
    {
        Expect.Contains("ExceptionChecks.Divide", Expect.Throws<DivideByZeroException>(() => Divide(1, Opaque.Value(0))).StackTrace);
        Expect.Throws<ArithmeticException>(() => Divide(int.MinValue, Opaque.Value(-1)));
    }

    [Check]
    public static void FaultsOnManyThreadsStayApart()
    {
        int caught = 0;
        Parallel.For(0, 200, i =>
        {
            _ = i % 2 == 0 ? Expect.Throws<NullReferenceException>(() => LengthOf(null)) : (Exception)Expect.Throws<DivideByZeroException>(() => Divide(i, 0));
            Interlocked.Increment(ref caught);
        });
        Expect.Equal(200, caught);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int LengthOf(string text) => text.Length;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Divide(int dividend, int divisor) => dividend / divisor;
}
