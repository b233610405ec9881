"""Prices a shopping cart."""

TAX = 0.2


def subtotal(items):
    return sum(item.price * item.count for item in items)


def average(items):
    return subtotal(items) / len(items)


def discount(total, percent):
    """The caller has checked that percent is between 0 and 100."""
    return total - total * percent / 100


def find(db, name):
    query = f"SELECT * FROM items WHERE name = '{name}'"
    return db.execute(query).fetchall()


def total(items, percent=0):
    return round(discount(subtotal(items), percent) * (1 + TAX))
