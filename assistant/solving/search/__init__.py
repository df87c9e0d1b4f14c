"""Exact and local search put together: any plan, and then the best one."""
