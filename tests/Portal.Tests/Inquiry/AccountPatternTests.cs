using Portal.Validation.Identifiers;

namespace Portal.Tests.Inquiry;

public class AccountPatternTests
{
    [Theory]
    [InlineData("", "anything", true)]
    [InlineData("999-99", "123-45", true)]
    [InlineData("999-99", "123-456", false)]
    [InlineData("99 AX*", "12", true)]
    [InlineData("99 AX*", "b7-1", true)]
    [InlineData("99 AX*", "123", false)]
    [InlineData("9.9", "1x2", false)]
    public void An_account_fits_if_any_mask_matches_all_of_it(string pattern, string account, bool fits) =>
        Assert.Equal(fits, AccountPatterns.Fits(pattern, account));
}
