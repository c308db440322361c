using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Kernel.Checks;

internal static class Expect
{
    public static void True(bool condition, [CallerArgumentExpression(nameof(condition))] string what = null)
    {
        if (!condition)
        {
            throw new CheckFailedException($"Expected {what}");
        }
    }

    public static void Equal<T>(T expected, T actual, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        True(EqualityComparer<T>.Default.Equals(expected, actual), $"{what} to be {expected}, not {actual}");

    public static void Contains(string expected, string actual) =>
        True(actual?.Contains(expected, StringComparison.Ordinal) == true, $"'{expected}' in: {actual}");

    public static T Throws<T>(Action action)
        where T : Exception
    {
        try
        {
            action();
        }
        catch (T exception)
        {
            return exception;
        }

        throw new CheckFailedException($"Expected {typeof(T).Name}");
    }
}
